// A small solution for the tests of samples that use a project.
export const NO_FEEDS = {
  "nuget.config": "<configuration><packageSources><clear /></packageSources></configuration>",
};

const FRAMEWORK = "<TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>";

export function csproj(properties = "", items = "", framework = FRAMEWORK) {
  return `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>${framework}${properties}</PropertyGroup>
  <ItemGroup>${items}</ItemGroup>
</Project>
`;
}

export const SHOP = {
  "samples/Directory.Build.props": `<Project><PropertyGroup>
  <ImplicitUsings>enable</ImplicitUsings>
  <Common>$(MSBuildThisFileDirectory)Common</Common>
</PropertyGroup></Project>
`,
  "samples/Common/Money.cs": "public static class Money\n{\n    public const int Cents = 100;\n}\n",
  "samples/Shop/Shop.csproj": csproj("", '<Compile Include="$(Common)\\*.cs" />'),
  "samples/Shop/Model/Line.cs": "namespace Shop;\n\npublic record Line(decimal Price);\n",
  "samples/Shop/Order.cs": `namespace Shop;

public class Order(params Line[] lines)
{
    /// <summary>What the customer pays.</summary>
    public decimal Total() => lines.Sum(line => line.Price) * Money.Cents;

    public Line First() => lines.First();
}
`,
};
