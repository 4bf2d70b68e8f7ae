"""First-arrival times, from the eikonal equation and by ray shooting."""
