# What lets pkg-config and CMake find the installed library. Meson's own generator would also list the
# header-only libraries that only our sources use.
static = get_option('default_library') != 'shared'
static_mpi = static and mpi_dep.found()
requires = static ? study_requires : []
link_flags = static ? study_link_flags : []
package = {
  'version': meson.project_version(),
  'prefix': get_option('prefix'),
  'libdir': get_option('prefix') / get_option('libdir'),
  'includedir': get_option('prefix') / get_option('includedir'),
  'flags': ' '.join(public_arguments),
  'requires': ' '.join(['fmt'] + requires + (static_mpi ? ['ompi-c'] : [])),
  'modules': ' '.join(requires),
  'link_flags': ' '.join(link_flags),
  'needs_mpi': static_mpi ? 'TRUE' : 'FALSE',
  'suffix': get_option('default_library') == 'static' ? 'a' : 'so',
}

foreach name, folder : {
  'holdfast.pc': 'pkgconfig',
  'holdfast-config.cmake': 'cmake/holdfast',
  'holdfast-config-version.cmake': 'cmake/holdfast',
}
  configure_file(
    input: name + '.in',
    output: name,
    configuration: package,
    format: 'cmake@',
    install_dir: get_option('libdir') / folder,
  )
endforeach
