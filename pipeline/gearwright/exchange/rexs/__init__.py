"""Reads and writes REXS, the Reusable Engineering EXchange Standard of the FVA."""
