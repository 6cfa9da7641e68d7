"""The course as a static site. The same modules make its pages at build time and in a browser."""
