"""A lecture in version 1 of the format. It must read the same in every release."""

import io

from PIL import Image

WEEK = """# Week 3

## Across the circle
/roots?present=1&scene=roots&phi=0.9&panels=equation,roots,series&covered=series&coef=phi1
What happens to the path as $φ$ passes 1?
> Let them vote first.

## The mean
/autoregression?scene=ar-intercept&panels=equation,steps
Where does it settle?
. . .
At **ten**.

## Costs $5 or $6 <b>&amp; #1_a ^ ~ \\input{x} 100% ⊕ ⟦ 中
- <script>document.title = "taken"</script> with $\\frac{1}{2x}$
"""


def picture(colour):
    Image.new("RGB", (160, 90), colour).save(file := io.BytesIO(), "png")
    return file.getvalue()
