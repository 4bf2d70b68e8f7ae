# Options whose needs problem=traveltime meets, but which it refuses at its defaults. `seisbench list` shows them.
- options: [prior=gaussian]
  reason: it is for profiles, and this model is a 2-D grid
