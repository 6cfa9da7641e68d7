"""The page that fits a series: its uploads, its progress and its downloads."""
