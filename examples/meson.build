example_programs = []
example_named = {}
foreach name : [
  'harbor', 'loading_dock', 'mm1', 'car_wash', 'shop', 'lathe', 'world_views', 'port_activities',
  'harbor_network', 'inventory', 'refinery', 'fleet', 'machine_shop', 'call_center', 'emergency_ward',
  'epidemic', 'fit',
]
  program = executable(name, name + '.cpp', dependencies: name == 'fit' ? analyzer_dep : holdfast_dep)
  example_programs += program
  example_named += {name: program}
endforeach
