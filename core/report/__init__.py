"""Self-contained HTML reports. They present results and estimate nothing."""
