# A new value from anywhere within the bounds
_target_: seisbench.optimizers.Random
