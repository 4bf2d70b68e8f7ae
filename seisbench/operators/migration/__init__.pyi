from .gathers import Gathers as Gathers
from .split_step import Migration as Migration
from .split_step import SplitStep as SplitStep
