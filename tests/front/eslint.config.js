import js from "@eslint/js";

// geodlab/widgets/scripts.py joins the modules by dropping their imports, which works only for the plainest kind.
const onlyPlainImports = {
  selector: [
    "ImportDefaultSpecifier",
    "ImportNamespaceSpecifier",
    "ImportExpression",
    "ImportDeclaration[specifiers.length=0]",
    "ImportDeclaration:not([source.value=/^\\.\\x2F\\w+\\.js$/])",
    "ExportAllDeclaration",
    "ExportNamedDeclaration[source]",
  ].join(", "),
  message: 'Import names from a file in this folder: import { name } from "./file_name.js";',
};

// Joined, the modules share one set of names, so each must be imported as itself and defined once.
const survivesJoining = {
  definedIn: new Map(),
  create: (context) => ({
    ImportSpecifier(node) {
      if (node.imported.name !== node.local.name) context.report({ node, message: "Do not rename an import." });
    },
    Program(node) {
      const moduleScope = context.sourceCode.scopeManager.acquire(node, true);
      for (const { name, defs } of moduleScope.variables) {
        if (defs[0].type === "ImportBinding") continue;
        const file = survivesJoining.definedIn.get(name) ?? context.filename;
        if (file !== context.filename) context.report({ node: defs[0].name, message: `${file} defines ${name} too.` });
        survivesJoining.definedIn.set(name, file);
      }
    },
  }),
};

export default [
  js.configs.recommended,
  {
    plugins: { geodlab: { rules: { "survives-joining": survivesJoining } } },
    rules: {
      "geodlab/survives-joining": "error",
      "no-restricted-syntax": ["error", onlyPlainImports],
      "no-undef": "off", // tsc finds these, and knows the browser's own names
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      eqeqeq: "error",
      // Plain code.
      "no-multi-assign": "error",
      "no-nested-ternary": "error",
      // A user's text is never run.
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
];
