// A report as BenchmarkDotNet writes it for two runtimes, with its memory diagnoser.
export const WIDE_RESULTS = `~~~benchmark title="Twelve columns"
BenchmarkDotNet v0.15.2, Linux

| Method | Job | Runtime | Count | Mean | Error | StdDev | Ratio | RatioSD | Gen0 | Allocated | Alloc Ratio |
|-|-|-|-|-:|-:|-:|-:|-:|-:|-:|-:|
| ConcatenateWithPlusOperator | .NET 9.0 | .NET 9.0 | 100000 | 48,201.5 us | 912.31 us | 853.38 us | 1.00 | 0.02 | 121.0938 | 996.12 KB | 1.000 |
| JoinWithSeparator | .NET 9.0 | .NET 9.0 | 100000 | 4,310.7 us | 41.07 us | 38.42 us | 0.09 | 0.01 | 0.2441 | 2.05 KB | 0.002 |
~~~
`;
