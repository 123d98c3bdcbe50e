example_programs = []
foreach name : [
  'harbor', 'loading_dock', 'mm1', 'car_wash', 'shop', 'lathe', 'world_views', 'port_activities',
  'harbor_network', 'inventory', 'refinery', 'fleet', 'machine_shop', 'call_center', 'emergency_ward',
  'epidemic', 'fit',
]
  example_programs += executable(name, name + '.cpp', dependencies: name == 'fit' ? analyzer_dep : holdfast_dep)
endforeach
