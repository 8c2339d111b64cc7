/** Well above real use: they turn a runaway file into a quick refusal. `docs/catalogue.md` states them. */
export const limits: { fileBytes: number; depth: number; yamlTokens: number; yamlValues: number } = {
  fileBytes: 8 * 1024 * 1024,
  depth: 200,
  yamlTokens: 400_000,
  /** After aliases are expanded. */
  yamlValues: 500_000,
};
