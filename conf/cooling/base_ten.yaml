# 1 / log10(k + 2), Øvstegård's logarithmic schedule
_target_: seisbench.optimizers.Logarithmic
base: 10.0
shift: 2.0
