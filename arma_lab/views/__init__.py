"""Every page, and every answer to the browser. The app and the site are two hosts of them."""
