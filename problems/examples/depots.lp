\ Eight shops, each supplied by one depot. A depot costs rent if it is open, and has a capacity.
Minimize
 cost: 36 open_north + 36 open_east + 27 open_south + 20 open_west
  + 2 north_1 + 13 north_2 + 15 north_3 + 4 north_4 + 6 north_5 + 9 north_6 + 9 north_7 + 3 north_8
  + 15 east_1 + 15 east_2 + 16 east_3 + 3 east_4 + 12 east_5 + 19 east_6 + 17 east_7 + 5 east_8
  + 13 south_1 + 2 south_2 + 6 south_3 + 4 south_4 + 5 south_5 + 2 south_6 + 16 south_7 + 7 south_8
  + 19 west_1 + 12 west_2 + 14 west_3 + 17 west_4 + 6 west_5 + 7 west_6 + 3 west_7 + 17 west_8
Subject To
 assign_1: north_1 + east_1 + south_1 + west_1 = 1
 assign_2: north_2 + east_2 + south_2 + west_2 = 1
 assign_3: north_3 + east_3 + south_3 + west_3 = 1
 assign_4: north_4 + east_4 + south_4 + west_4 = 1
 assign_5: north_5 + east_5 + south_5 + west_5 = 1
 assign_6: north_6 + east_6 + south_6 + west_6 = 1
 assign_7: north_7 + east_7 + south_7 + west_7 = 1
 assign_8: north_8 + east_8 + south_8 + west_8 = 1
 capacity_north: 4 north_1 + 6 north_2 + 8 north_3 + 6 north_4 + 8 north_5 + 5 north_6 + 6 north_7 + 9 north_8
  - 17 open_north <= 0
 capacity_east: 4 east_1 + 6 east_2 + 8 east_3 + 6 east_4 + 8 east_5 + 5 east_6 + 6 east_7 + 9 east_8
  - 21 open_east <= 0
 capacity_south: 4 south_1 + 6 south_2 + 8 south_3 + 6 south_4 + 8 south_5 + 5 south_6 + 6 south_7 + 9 south_8
  - 22 open_south <= 0
 capacity_west: 4 west_1 + 6 west_2 + 8 west_3 + 6 west_4 + 8 west_5 + 5 west_6 + 6 west_7 + 9 west_8
  - 16 open_west <= 0
Binaries
 open_north open_east open_south open_west
 north_1 north_2 north_3 north_4 north_5 north_6 north_7 north_8
 east_1 east_2 east_3 east_4 east_5 east_6 east_7 east_8
 south_1 south_2 south_3 south_4 south_5 south_6 south_7 south_8
 west_1 west_2 west_3 west_4 west_5 west_6 west_7 west_8
End
