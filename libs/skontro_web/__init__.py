"""What all pages share: one stylesheet, one base template, strict headers and a few script helpers.

A service keeps `templates/` and `static/` in its package, makes `Pages(package)`, and mounts its files with
`pages.mount(router, "/its/static")`. Its templates extend `base.html`. The policy allows no inline script or style.
"""

from skontro_web.pages import HEADERS, Pages

__all__ = ["HEADERS", "Pages"]
