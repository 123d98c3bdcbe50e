# Holds what the manual says of other simulators, and of usual mistakes.
