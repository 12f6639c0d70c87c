"""Gives the types of what the commands return, with one module for each section of the results.

The results are plain dicts and lists, with the keys of results.json. Units are mm, N, MPa and
degrees, unless a comment gives another. A number that is not finite is a float here, and null in
the file.

`import gearwright` loads this package, so it must not import a slow library such as NumPy.
"""

from gearwright.results.whole import Results

__all__ = ["Results"]
