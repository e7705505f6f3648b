"""The function |x - 1| + 2 |y + 3| + 5, for the `process` objective."""
import math
import sys

for line in sys.stdin:
    x, y = map(float, line.split())
    value = abs(x - 1) + 2 * abs(y + 3) + 5
    slopes = math.copysign(1, x - 1), math.copysign(2, y + 3)
    print(value, *slopes, flush=True)
