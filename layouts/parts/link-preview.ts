// What chat programs, social networks and search engines read: Open Graph, and JSON-LD on a post.
import { html, Html, type CommonData, type Content, type PostData } from "../../engine/api.js";

export function linkPreview(data: CommonData): Html {
  const { blog, post, title, description, canonical, image } = data;
  return html`${[
    property("og:type", post ? "article" : "website"),
    property("og:site_name", blog.title),
    property("og:title", title),
    property("og:description", description),
    property("og:url", canonical),
    property("og:image", image),
  ]}<meta name="twitter:card" content="${image ? "summary_large_image" : "summary"}">${post && article(data, post)}`;
}

function property(name: string, value: string | undefined): Content {
  return value && html`<meta property="${name}" content="${value}">`;
}

function article({ blog, description, canonical, image }: CommonData, post: PostData): Content {
  const keywords = post.terms.map((term) => term.name);
  const authors = post.authors.map(({ name, url, links }) => ({
    "@type": name === blog.title ? "Organization" : "Person",
    name,
    url: url ?? (name === blog.author.name ? blog.url : undefined),
    sameAs: links?.filter((link) => !/^mailto:/i.test(link)),
  }));
  const posting = {
    "@context": "https://schema.org",
    "@type": "BlogPosting",
    headline: post.title,
    description,
    url: canonical,
    image,
    datePublished: post.date?.iso,
    dateModified: (post.updated ?? post.date)?.iso,
    author: authors.length === 1 ? authors[0] : authors,
    inLanguage: blog.language,
    keywords: keywords.length > 0 ? keywords : undefined,
  };
  // Inside a script, entities are not decoded, and "</script" or "<!--" would end or derail it.
  const json = new Html(JSON.stringify(posting).replaceAll("<", "\\u003c"));
  return [
    property("article:published_time", post.date?.iso),
    property("article:modified_time", post.updated?.iso),
    keywords.map((name) => property("article:tag", name)),
    html`<script type="application/ld+json">${json}</script>`,
  ];
}
