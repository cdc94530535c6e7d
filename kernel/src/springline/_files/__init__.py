"""Files: decoding text, TOML and tables, and writing whole."""
