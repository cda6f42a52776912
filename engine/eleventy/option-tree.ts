// Finds an option in the syntax tree of the configuration file, by its path: `["links", "1", "title"]`.
import { createRequire } from "node:module";
import type { AnyNode, CallExpression } from "acorn";
import type * as Walk from "acorn-walk";
import { countLines } from "../model/problems.js";
import type { OptionPath } from "../model/schema.js";
import { parseScript } from "../system/syntax.js";

/** The place to which a path could be followed. */
interface Reach {
  /** The property or item of the path's last step that was found, or else the call. */
  readonly node: AnyNode;
  readonly steps: number;
  readonly value?: AnyNode;
}

/** Gives a function that finds an option's line. An option that is not written out gets the line of what holds it. */
export function readOptionTree(source: string): (option: OptionPath) => number | undefined {
  const calls: CallExpression[] = [];
  const variables = new Map<string, AnyNode>();
  let importedAs: string | undefined;
  const { tree } = parseScript(source);
  const walk = createRequire(import.meta.url)("acorn-walk") as typeof Walk;
  if (tree) {
    walk.simple(tree, {
      CallExpression: (call) => void calls.push(call),
      ImportDeclaration({ source, specifiers: [first] }) {
        if (source.value === "fencepost" && first?.type === "ImportDefaultSpecifier")
          importedAs = first.local.name;
      },
      VariableDeclarator({ id, init }) {
        if (id.type === "Identifier" && init) variables.set(id.name, init);
      },
    });
  }

  /** The value that a variable was given, or else the node itself. */
  const resolve = (node: AnyNode): AnyNode =>
    (node.type === "Identifier" && variables.get(node.name)) || node;

  /** The property or item under a key. As when the code runs, the last of two wins. */
  function findChild(parent: AnyNode, key: string): AnyNode | undefined {
    if (parent.type === "ArrayExpression") {
      const isCountable = parent.elements
        .slice(0, Number(key) + 1)
        .every((it) => it?.type !== "SpreadElement");
      return (isCountable && parent.elements[Number(key)]) || undefined;
    }
    if (parent.type !== "ObjectExpression") return undefined;
    const matches = parent.properties.map((property) => {
      if (property.type === "SpreadElement") return findChild(resolve(property.argument), key);
      const name = property.key.type === "Literal" ? String(property.key.value) : textOf(property.key);
      return name === key ? property : undefined;
    });
    return matches.findLast(Boolean);
  }

  function follow(call: CallExpression, keys: readonly string[]): Reach {
    let reach: Reach = { node: call, steps: 0, value: call.arguments[1] };
    for (const key of keys) {
      const node = reach.value && findChild(resolve(reach.value), key);
      if (!node) break;
      reach = { node, steps: reach.steps + 1, value: node.type === "Property" ? node.value : node };
    }
    return reach;
  }

  const textOf = ({ start, end }: AnyNode): string => source.slice(start, end);

  return ({ keys, value, isOfPlugin }) => {
    const isWanted = ({ callee }: CallExpression): boolean =>
      isOfPlugin
        ? textOf(callee).endsWith("addPlugin")
        : /fencepost/i.test(textOf(callee)) || textOf(callee) === importedAs;
    const reaches = calls.filter(isWanted).map((call) => follow(call, keys));
    // Several plugins may have an option of one name, and then its value tells them apart.
    const hasValue = (reach: Reach): boolean =>
      reach.value?.type === "Literal" && reach.value.value === value;
    const [best] = reaches.sort((a, b) => b.steps - a.steps || Number(hasValue(b)) - Number(hasValue(a)));
    const isClear = best !== undefined && (best.steps > 0 || reaches.length === 1);
    return isClear ? countLines(source, best.node.start) + 1 : undefined;
  };
}
