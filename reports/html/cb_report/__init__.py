"""The HTML report. report.write and papers.write are the entry points; see docs/report.md."""
