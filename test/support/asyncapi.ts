import { Parser } from "@asyncapi/parser";

/** What AsyncAPI's own parser makes of a document. It may not follow a reference out of it. */
export async function parseAsyncApi(text: string) {
  const refuse = (uri: unknown) => {
    throw new Error(`The document refers to ${uri}.`);
  };
  const resolvers = ["http", "https", "file"].map((schema) => ({ schema, order: 1, read: refuse }));
  const { document, diagnostics } = await new Parser({ __unstable: { resolver: { resolvers } } }).parse(text);
  const errors = diagnostics.filter(({ severity }) => severity === 0);
  return { document, errors: errors.map(({ path, message }) => `${path.join("/")}: ${message}`) };
}
