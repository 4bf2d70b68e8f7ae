from .propagator import Acoustic as Acoustic
from .propagator import Propagator as Propagator
from .survey import Shot as Shot
from .survey import WaveSurvey as WaveSurvey
