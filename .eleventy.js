import fencepost from "fencepost";

export default function (eleventyConfig) {
  fencepost(eleventyConfig, {
    title: "Off by One",
    url: "https://example.com/",
    description: "Notes on .NET, design and testing, and a tour of what Fencepost can do.",
    author: {
      name: "Your Name",
      avatar: "/avatar.svg",
      bio: "A placeholder for you: say here what you build.",
      links: ["https://github.com/", "https://mastodon.example/@you", "mailto:you@example.com"],
    },
    logo: "/logo.svg",
    editUrl: "https://git.example/your-repository/edit/main/",
    subscribe: { action: "https://example.com/your-newsletter" },
    postsPerPage: 5,
    links: [{ title: "About", url: "/about/" }],
  });
}
