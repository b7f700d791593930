Route #1: 2
Route #2: 4
Depot #1: 0
Depot #2: 1
Serves 2: 2 3
Cost 19.5
