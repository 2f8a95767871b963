print('loading', __name__)
APPLE = 3
