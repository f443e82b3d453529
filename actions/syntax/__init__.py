"""The written form: sources and spans, terms, the parser and the printer."""
