# All that builds and tests Holdfast, with no need for root:
#   conda env create -f environment.yml && conda activate holdfast
name: holdfast
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx
  - meson
  - ninja
  - pkg-config
  - libboost-devel
  - fmt
  - cli11
  - nlohmann_json
  - libzip
  - pugixml
  - howardhinnant_date
  - tzdata
