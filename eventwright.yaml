# yaml-language-server: $schema=engine/catalogue/settings/templates/config.schema.json
npm:
  scope: "@acme"
go:
  module: example.com/acme
