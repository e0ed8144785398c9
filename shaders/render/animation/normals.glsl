// How a normal follows a bone that stretches more along one axis than another.
#ifndef FROBLINS_NORMALS_GLSL
#define FROBLINS_NORMALS_GLSL

vec3 preciseCross(vec3 a, vec3 b) {
    precise vec3 product = a.yzx * b.zxy - a.zxy * b.yzx;
    return product;
}

// By the inverse transpose of the matrix with these rows, to some length. Cofactors need no division.
vec3 stretchedNormal(vec3 x, vec3 y, vec3 z, vec3 normal) {
    mat3 columns = transpose(mat3(preciseCross(y, z), preciseCross(z, x), preciseCross(x, y)));
    precise vec3 turned = columns[0] * normal.x + columns[1] * normal.y + columns[2] * normal.z;
    return dot(x, cross(y, z)) < 0.0 ? -turned : turned;
}

#endif
