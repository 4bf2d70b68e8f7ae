# For problems that have their physics built in
