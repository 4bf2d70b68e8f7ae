from .reader import is_binary as is_binary
from .reader import read_seismic as read_seismic
from .traces import Traces as Traces
