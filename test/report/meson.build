suites += {
  'report': files(
    'charts_test.cpp',
    'page_test.cpp',
    'selection_test.cpp',
    'text_test.cpp',
  ),
}
executable(
  'gallery',
  '../browser/gallery.cpp',
  include_directories: private_includes,
  dependencies: holdfast_dep,
  build_by_default: false,
)
