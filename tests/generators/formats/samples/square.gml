graph [
  directed 0
  node [ id 1 label "Z&#252;rich" Longitude 8.5 Latitude 47.4 ]
  node [ id 2 label "Bern" graphics [ x 7.4 y 46.9 ] ]
  node [ id 3 label "Genève" ]
  node [ id 4 label "Lugano" ]
  edge [ source 1 target 2 weight 3 ]
  edge [ source 2 target 3 weight 1.5 ]
  edge [ source 3 target 4 weight 2 ]
  edge [ source 1 target 4 weight 12 ]
]
