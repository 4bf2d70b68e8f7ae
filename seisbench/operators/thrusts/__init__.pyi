from .folding import Thrusts as Thrusts
