study_sources += files(
  'cell.cpp',
  'cell_times.cpp',
  'clock_turns.cpp',
  'column.cpp',
  'columns.cpp',
  'command.cpp',
  'contents.cpp',
  'date.cpp',
  'date_column.cpp',
  'decimal.cpp',
  'digits.cpp',
  'encoding.cpp',
  'flags.cpp',
  'grid.cpp',
  'header.cpp',
  'kind.cpp',
  'layout.cpp',
  'mapping.cpp',
  'moment.cpp',
  'number.cpp',
  'request.cpp',
  'row.cpp',
  'selection.cpp',
  'source.cpp',
  'splitter.cpp',
  'stamp_reader.cpp',
  'table.cpp',
  'text.cpp',
  'timeline.cpp',
  'totals.cpp',
  'unit.cpp',
  'zoning.cpp',
  'zone/database.cpp',
  'zone/rule.cpp',
  'zone/zone.cpp',
)

zip_dep = dependency('libzip', required: get_option('workbooks'), include_type: 'system')
xml_dep = dependency('pugixml', required: get_option('workbooks'), include_type: 'system')
reads_workbooks = zip_dep.found() and xml_dep.found()
if reads_workbooks
  study_sources += files(
    'workbook/archive.cpp',
    'workbook/cell_format.cpp',
    'workbook/sheet.cpp',
    'workbook/workbook.cpp',
  )
  study_dependencies += [zip_dep, xml_dep]
  study_requires += ['libzip', 'pugixml']
else
  study_sources += files('workbook/no_workbook.cpp')
endif

# Named time zones come from the date library. A distribution builds it for its own standard library, so with
# another it does not link, and std::chrono must do.
date_dep = cpp.find_library('date-tz', required: false)
date_arguments = ['-DUSE_OS_TZDB=1', '-DHAS_REMOTE_API=0', '-DAUTO_DOWNLOAD=0', '-DHAS_STRING_VIEW=1']
chrono_arguments = uses_libcxx ? ['-fexperimental-library'] : []
knows_zones = true
if date_dep.found() and cpp.links(
  '#include <date/tz.h>\nint main() { return date::locate_zone("UTC") == nullptr; }',
  args: date_arguments + '-std=c++20',
  dependencies: date_dep,
  name: 'the zones of the date library',
)
  zone_folder = dependency('fmt').get_variable(pkgconfig: 'prefix', default_value: '/usr') / 'share/zoneinfo'
  study_dependencies += date_dep
  study_arguments += date_arguments + '-DHOLDFAST_DATE_ZONES="@0@"'.format(zone_folder)
  study_link_flags += '-ldate-tz'
elif cpp.links(
  '#include <chrono>\nint main() { return std::chrono::locate_zone("UTC") == nullptr; }',
  args: chrono_arguments + '-std=c++20',
  name: 'the zones of std::chrono',
)
  study_dependencies += declare_dependency(compile_args: chrono_arguments, link_args: chrono_arguments)
  study_arguments += '-DHOLDFAST_CHRONO_ZONES'
  study_link_flags += chrono_arguments
else
  knows_zones = false
endif
