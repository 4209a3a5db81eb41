Creator "igraph version 1.0.0 Fri Dec 25 16:29:37 2026"
Version 1
graph
[
  directed 1
  node
  [
    id 0
    name "1"
  ]
  node
  [
    id 1
    name "2"
  ]
  node
  [
    id 2
    name "3"
  ]
  node
  [
    id 3
    name "4"
  ]
  node
  [
    id 4
    name "10"
  ]
  edge
  [
    source 0
    target 1
  ]
  edge
  [
    source 1
    target 2
  ]
  edge
  [
    source 2
    target 0
  ]
  edge
  [
    source 2
    target 3
  ]
  edge
  [
    source 1
    target 4
  ]
  edge
  [
    source 4
    target 3
  ]
]
