suites += {
  'examples': files(
    'call_center_test.cpp',
    'car_wash_test.cpp',
    'emergency_ward_test.cpp',
    'epidemic_test.cpp',
    'every_example_test.cpp',
    'gpss_bank_test.cpp',
    'harbor_network_test.cpp',
    'harbor_test.cpp',
    'inventory_test.cpp',
    'loading_dock_test.cpp',
    'machine_shop_test.cpp',
    'port_activities_test.cpp',
    'refinery_and_fleet_test.cpp',
    'shop_test.cpp',
    'world_views_test.cpp',
  ),
}
