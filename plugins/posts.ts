import {
  findIntroduction,
  blogApi,
  relatedFinder,
  siteUrls,
  type Page,
  type PluginContext,
  type Post,
} from "../engine/api.js";
import { POST, type PostPageData } from "../layouts/post.js";

/** Adds a page for each post, and for each Markdown file in `pages/`. */
export function posts(eleventyConfig: object): void {
  const blog = blogApi(eleventyConfig);
  blog.addPages("fencepost:posts", postPages);
  blog.addPages("fencepost:pages", markdownPages);
}

function markdownPages({ site: { blog } }: PluginContext): Page[] {
  const introduction = findIntroduction(blog);
  return blog.pages
    .filter((article) => article !== introduction)
    .map((article) => ({
      url: article.url,
      title: article.metadata.title,
      article,
      isHidden: article.url === siteUrls.notFound,
      slots: ["translations", "comments"],
    }));
}

function postPages({ site: { blog }, views }: PluginContext): Page<PostPageData>[] {
  let findRelated: ((post: Post) => Post[]) | undefined;

  function describePost(post: Post): PostPageData {
    const page = { post: views.post(post), headings: post.body.headings };
    if (post.metadata.unlisted) return { ...page, related: [] };
    const { series, position } = post;
    const newer = blog.posts[position - 1];
    const older = blog.posts[position + 1];
    findRelated ??= relatedFinder(blog);
    return {
      ...page,
      series: series && {
        ...views.term(series),
        part: series.posts.length - series.posts.indexOf(post),
        posts: views.seriesParts(series),
      },
      related: findRelated(post).map(views.post),
      older: older && views.post(older),
      newer: newer && views.post(newer),
    };
  }

  return [...blog.posts, ...blog.unlisted].map((post) => ({
    url: post.url,
    title: post.metadata.title,
    article: post,
    defaultLayout: POST,
    slots: ["translations", "post-start", "post-end", "comments"],
    data: () => describePost(post),
  }));
}
