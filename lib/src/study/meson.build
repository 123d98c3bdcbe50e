# Each includes only those before it.
foreach folder : [
  'plan', 'replication', 'checkpoint', 'execution', 'analysis', 'procedure', 'search', 'question',
  'watch', 'cli',
]
  subdir(folder)
endforeach
