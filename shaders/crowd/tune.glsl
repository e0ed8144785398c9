#define TUNE(name, value) const float name = value;
