module.exports = [{ ignores: ["**/tabulator/"] }, require("@eslint/js").configs.recommended, { languageOptions: { globals: require("globals").browser } }];
