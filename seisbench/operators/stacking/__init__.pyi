from .power import StackPower as StackPower
from .spread import SplitSpread as SplitSpread
