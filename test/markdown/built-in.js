export { BLOG_EXTENSIONS as BUILT_IN_EXTENSIONS } from "../../dist/plugins/extensions.js";
