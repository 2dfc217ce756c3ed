"""The tools that develop and package negpath."""
