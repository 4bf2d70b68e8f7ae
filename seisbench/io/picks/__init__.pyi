from .reader import Picks as Picks
from .reader import read_picks as read_picks
