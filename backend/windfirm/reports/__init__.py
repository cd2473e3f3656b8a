"""The report: one self-contained HTML file that prints well."""
