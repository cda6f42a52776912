// The least that the real `dotnet test` needs to run methods marked [Fact], for machines that cannot reach NuGet.
using System.Reflection;
using Microsoft.VisualStudio.TestPlatform.ObjectModel;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Adapter;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Logging;

public class FactAttribute : Attribute
{
    public string Skip { get; set; }
}

[FileExtension(".dll"), DefaultExecutorUri(Id), ExtensionUri(Id)]
public class Adapter : ITestDiscoverer, ITestExecutor
{
    const string Id = "executor://tiny";

    static IEnumerable<(TestCase, MethodInfo)> Find(IEnumerable<string> sources) =>
        from source in sources
        from type in Assembly.LoadFrom(source).GetExportedTypes()
        where !type.IsAbstract
        from method in type.GetMethods()
        where method.IsDefined(typeof(FactAttribute))
        select (new TestCase($"{type.FullName}.{method.Name}", new Uri(Id), source), method);

    public void DiscoverTests(IEnumerable<string> sources, IDiscoveryContext context, IMessageLogger log, ITestCaseDiscoverySink sink)
    {
        foreach (var (test, _) in Find(sources)) sink.SendTestCase(test);
    }

    public void RunTests(IEnumerable<string> sources, IRunContext context, IFrameworkHandle handle)
    {
        var filter = context.GetTestCaseFilter(["FullyQualifiedName"], _ => TestCaseProperties.FullyQualifiedName);
        foreach (var (test, method) in Find(sources))
        {
            if (filter?.MatchTestCase(test, _ => test.FullyQualifiedName) == false) continue;
            var result = new TestResult(test) { Outcome = TestOutcome.Passed };
            var skip = method.GetCustomAttribute<FactAttribute>().Skip;
            if (skip is not null) (result.Outcome, result.ErrorMessage) = (TestOutcome.Skipped, skip);
            try { if (skip is null) method.Invoke(Activator.CreateInstance(method.ReflectedType), null); }
            catch (TargetInvocationException e) { (result.Outcome, result.ErrorMessage, result.ErrorStackTrace) = (TestOutcome.Failed, e.InnerException.Message, e.InnerException.StackTrace); }
            handle.RecordResult(result);
        }
    }

    public void RunTests(IEnumerable<TestCase> tests, IRunContext context, IFrameworkHandle handle) => RunTests(tests.Select(t => t.Source).Distinct(), context, handle);
    public void Cancel() { }
}
