# The tables that the examples with a map use unless they are given others.
usual_tables = ''
foreach name : [
  'terminal_links', 'terminal_places', 'terminal_ships',
  'cross_dock_links', 'cross_dock_places', 'cross_dock_roster', 'cross_dock_trucks',
]
  usual_tables += 'inline constexpr const char* @0@ = R"csv(@1@)csv";\n'.format(
    name,
    import('fs').read('data' / name + '.csv'),
  )
endforeach
configure_file(input: 'usual_tables.hpp.in', output: 'usual_tables.hpp', configuration: {'TABLES': usual_tables})

example_programs = []
example_named = {}
foreach name : [
  'harbor', 'loading_dock', 'mm1', 'car_wash', 'shop', 'lathe', 'world_views', 'port_activities',
  'harbor_network', 'inventory', 'refinery', 'fleet', 'machine_shop', 'call_center', 'emergency_ward',
  'epidemic', 'container_terminal', 'cross_dock', 'fit',
]
  program = executable(
    name,
    name + '.cpp',
    dependencies: name == 'fit' ? analyzer_dep : holdfast_dep,
    # Their time is spent in the library, and higher levels take longer to compile.
    override_options: optimized ? ['optimization=1'] : [],
  )
  example_programs += program
  example_named += {name: program}
endforeach
