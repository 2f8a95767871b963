"""Renders a small scene with shadows, reflection and refraction, and prints it as text."""
import math

EPSILON = 1e-6
MAX_DEPTH = 4


class Vec:
    def __init__(self, x, y, z):
        self.x = x
        self.y = y
        self.z = z

    def __add__(self, other):
        return Vec(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other):
        return Vec(self.x - other.x, self.y - other.y, self.z - other.z)

    def __neg__(self):
        return Vec(-self.x, -self.y, -self.z)

    def __mul__(self, other):
        if isinstance(other, Vec):
            return Vec(self.x * other.x, self.y * other.y, self.z * other.z)
        return Vec(self.x * other, self.y * other, self.z * other)

    __rmul__ = __mul__

    def __truediv__(self, divisor):
        return self * (1 / divisor)

    def __iter__(self):
        yield self.x
        yield self.y
        yield self.z

    def dot(self, other):
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, other):
        return Vec(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )

    @property
    def length(self):
        return math.sqrt(self.dot(self))

    def normalized(self):
        return self / self.length

    def reflected(self, normal):
        return self - 2 * self.dot(normal) * normal


BLACK = Vec(0, 0, 0)
WHITE = Vec(1, 1, 1)


class Ray:
    def __init__(self, origin, direction):
        self.origin = origin
        self.direction = direction

    def at(self, distance):
        return self.origin + self.direction * distance


class Material:
    def __init__(self, color, *, diffuse=0.9, specular=0.3, shininess=32, mirror=0.0, glass=0.0, index=1.5):
        self.color = color
        self.diffuse = diffuse
        self.specular = specular
        self.shininess = shininess
        self.mirror = mirror
        self.glass = glass
        self.index = index

    def color_at(self, point):
        return self.color


class Checkered(Material):
    def __init__(self, color, other, **options):
        super().__init__(color, **options)
        self.other = other

    def color_at(self, point):
        return self.color if (math.floor(point.x) + math.floor(point.z)) % 2 else self.other


class Shape:
    def __init__(self, material):
        self.material = material

    def intersect(self, ray):
        """The distance along the ray to the first hit, or None."""
        raise NotImplementedError

    def normal_at(self, point):
        return self.normal


class Sphere(Shape):
    def __init__(self, center, radius, material):
        super().__init__(material)
        self.center = center
        self.radius = radius

    def intersect(self, ray):
        offset = ray.origin - self.center
        half_b = offset.dot(ray.direction)
        discriminant = half_b**2 - offset.dot(offset) + self.radius**2
        if discriminant < 0:
            return None
        root = math.sqrt(discriminant)
        for distance in (-half_b - root, -half_b + root):
            if distance > EPSILON:
                return distance
        return None

    def normal_at(self, point):
        return (point - self.center) / self.radius


class Plane(Shape):
    def __init__(self, point, normal, material):
        super().__init__(material)
        self.point = point
        self.normal = normal.normalized()

    def intersect(self, ray):
        slope = self.normal.dot(ray.direction)
        if abs(slope) < EPSILON:
            return None
        distance = (self.point - ray.origin).dot(self.normal) / slope
        return distance if distance > EPSILON else None


class Triangle(Shape):
    def __init__(self, a, b, c, material):
        super().__init__(material)
        self.corner = a
        self.edges = (b - a, c - a)
        self.normal = (b - a).cross(c - a).normalized()

    def intersect(self, ray):
        first, second = self.edges
        across = ray.direction.cross(second)
        determinant = first.dot(across)
        if abs(determinant) < EPSILON:
            return None
        offset = ray.origin - self.corner
        u = offset.dot(across) / determinant
        if not 0 <= u <= 1:
            return None
        along = offset.cross(first)
        v = ray.direction.dot(along) / determinant
        if v < 0 or u + v > 1:
            return None
        distance = second.dot(along) / determinant
        return distance if distance > EPSILON else None


class Camera:
    def __init__(self, position, target, zoom=1.4):
        self.position = position
        self.forward = (target - position).normalized() * zoom
        self.right = Vec(0, 1, 0).cross(self.forward).normalized()
        self.up = self.forward.cross(self.right).normalized()

    def ray_through(self, u, v):
        return Ray(self.position, (self.forward + u * self.right + v * self.up).normalized())


def refracted(direction, normal, ratio):
    cosine = -direction.dot(normal)
    k = 1 - ratio * ratio * (1 - cosine * cosine)
    if k < 0:
        return direction.reflected(normal)
    return ratio * direction + (ratio * cosine - math.sqrt(k)) * normal


class Scene:
    def __init__(self, shapes, lights, ambient=0.08):
        self.shapes = shapes
        self.lights = lights
        self.ambient = ambient
        self.rays = 0

    def nearest(self, ray):
        self.rays += 1
        best, best_distance = None, math.inf
        for shape in self.shapes:
            distance = shape.intersect(ray)
            if distance is not None and distance < best_distance:
                best, best_distance = shape, distance
        return best, best_distance

    def blocked(self, ray, limit):
        self.rays += 1
        return any((shape.intersect(ray) or limit) < limit for shape in self.shapes)

    def lighting(self, point, normal, view, material):
        surface = material.color_at(point)
        color = surface * self.ambient
        for position, tint in self.lights:
            to_light = position - point
            direction = to_light.normalized()
            facing = normal.dot(direction)
            if facing <= 0 or self.blocked(Ray(point, direction), to_light.length):
                continue
            highlight = max(0.0, direction.reflected(normal).dot(view)) ** material.shininess
            color += tint * (surface * (material.diffuse * facing) + WHITE * (material.specular * highlight))
        return color

    def trace(self, ray, depth=0):
        shape, distance = self.nearest(ray)
        if shape is None:
            return Vec(0.1, 0.15, 0.3) * (1 - ray.direction.y)
        point = ray.at(distance)
        normal = shape.normal_at(point)
        inside = normal.dot(ray.direction) > 0
        if inside:
            normal = -normal
        material = shape.material
        color = self.lighting(point, normal, ray.direction, material)
        if depth < MAX_DEPTH:
            if material.mirror:
                color += material.mirror * self.trace(Ray(point, ray.direction.reflected(normal)), depth + 1)
            if material.glass:
                ratio = material.index if inside else 1 / material.index
                color += material.glass * self.trace(Ray(point, refracted(ray.direction, normal, ratio)), depth + 1)
        return color


def build_scene():
    shapes = [
        Plane(Vec(0, 0, 0), Vec(0, 1, 0), Checkered(WHITE * 0.8, WHITE * 0.1, mirror=0.2)),
        Sphere(Vec(-1.6, 1, 0.5), 1, Material(Vec(0.9, 0.2, 0.2), mirror=0.3)),
        Sphere(Vec(0.3, 0.7, -1.4), 0.7, Material(WHITE, diffuse=0.1, glass=0.85, shininess=96)),
    ]
    for i in range(4):
        shapes.append(Sphere(Vec(i * 1.5 - 2.5, 0.35, 3 - i % 2), 0.35, Material(Vec(0.2, 0.2 * i, 0.9))))
    gold = Material(Vec(0.9, 0.7, 0.2), mirror=0.4)
    top, base = Vec(2.1, 2.3, 1), [Vec(1.1, 0, 0.3), Vec(3.2, 0, 0), Vec(2.2, 0, 2.1)]
    shapes.extend(Triangle(a, b, top, gold) for a, b in zip(base, base[1:] + base[:1]))
    return Scene(shapes, lights=[(Vec(-4, 6, -5), WHITE * 0.8), (Vec(5, 4, -3), Vec(0.4, 0.4, 0.3))])


def to_pixel(color):
    return tuple(int(255 * math.sqrt(min(1.0, channel))) for channel in color)


def render(scene, camera, width, height):
    return [
        [
            to_pixel(scene.trace(camera.ray_through((2 * x + 1 - width) / width, (height - 2 * y - 1) / width)))
            for x in range(width)
        ]
        for y in range(height)
    ]


def main():
    scene = build_scene()
    image = render(scene, Camera(Vec(0.1, 2.2, -5.5), Vec(0, 0.8, 0)), width=256, height=160)
    shades = " .:-=+*#%@"
    for row in image[::8]:
        print("".join(shades[sum(pixel) * len(shades) // 766] for pixel in row[::4]))
    pixels = [pixel for row in image for pixel in row]
    print(scene.rays, "rays; mean colour", [f"{sum(channel) / len(pixels):.2f}" for channel in zip(*pixels)])


if __name__ == "__main__":
    main()
