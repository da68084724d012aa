"""The published BTC in PyTorch, for race.py: as published, or with fused attention."""
import torch
from torch import nn
from torch.nn import functional as F

BATCH, FRAMES, BINS, WIDTH, HEADS, LAYERS, CLASSES, DROPOUT = 16, 108, 144, 128, 4, 8, 170, 0.2


class Norm(nn.Module):
    def __init__(self):
        super().__init__()
        self.gain = nn.Parameter(torch.ones(WIDTH))
        self.bias = nn.Parameter(torch.zeros(WIDTH))

    def forward(self, x):
        unit = (x - x.mean(-1, keepdim=True)) / (x.std(-1, keepdim=True) + 1e-6)
        return self.gain * unit + self.bias


class Block(nn.Module):
    def __init__(self, mask, fused):
        super().__init__()
        self.mask, self.fused = mask, fused
        self.norm1, self.norm2, self.drop = Norm(), Norm(), nn.Dropout(DROPOUT)
        self.qkv = nn.Linear(WIDTH, 3 * WIDTH, bias=False)
        self.out = nn.Linear(WIDTH, WIDTH, bias=False)
        self.conv1, self.conv2 = (nn.Conv1d(WIDTH, WIDTH, 3, padding=1) for _ in range(2))

    def forward(self, x):
        q, k, v = self.qkv(self.norm1(x)).view(BATCH, FRAMES, 3, HEADS, -1).permute(2, 0, 3, 1, 4)
        if self.fused:
            rate = DROPOUT if self.training else 0.0
            context = F.scaled_dot_product_attention(q, k, v, self.mask, rate)
        else:
            weights = (q * (WIDTH // HEADS) ** -0.5 @ k.transpose(-1, -2) + self.mask).softmax(-1)
            context = self.drop(weights) @ v
        x = self.drop(x + self.out(context.transpose(1, 2).reshape(x.shape)))
        hidden = self.drop(self.conv1(self.norm2(x).transpose(1, 2)).relu())
        return self.drop(x + self.drop(self.conv2(hidden).relu()).transpose(1, 2))


class Layer(nn.Module):
    def __init__(self, fused):
        super().__init__()
        mask = torch.full((FRAMES, FRAMES), float("-inf")).triu(1)
        self.past, self.future = Block(mask, fused), Block(mask.t().contiguous(), fused)
        self.merge = nn.Linear(2 * WIDTH, WIDTH)

    def forward(self, x):
        return self.merge(torch.cat([self.past(x), self.future(x)], -1))


class Timing(nn.Module):
    def __init__(self):
        super().__init__()
        angles = torch.arange(FRAMES)[:, None] * 1e4 ** -torch.linspace(0, 1, WIDTH // 2)
        self.signal = torch.cat([angles.sin(), angles.cos()], -1)

    def forward(self, x):
        return x + self.signal


def network(fused_attention, compiled):
    """The eight layers are alike, so compiling them one by one makes a single program."""
    layers = [Layer(fused_attention) for _ in range(LAYERS)]
    if compiled:
        for layer in layers:
            layer.compile()
    return nn.Sequential(nn.Dropout(DROPOUT), nn.Linear(BINS, WIDTH, bias=False), Timing(),
                         *layers, Norm(), nn.Linear(WIDTH, CLASSES))


def training_step(fused_attention=False, fused_adam=False, compiled=False):
    """A function that takes one step of Adam on a batch."""
    net = network(fused_attention, compiled)
    adam = torch.optim.Adam(net.parameters(), 1e-4, fused=fused_adam)
    features, labels = torch.randn(BATCH, FRAMES, BINS), torch.randint(CLASSES, (BATCH * FRAMES,))

    def step():
        adam.zero_grad()
        F.cross_entropy(net(features).view(-1, CLASSES), labels).backward()
        adam.step()
    return step


def inference(fused_attention=False, compiled=False):
    """A function that gives the probabilities of a batch. Compiling freezes the weights."""
    net = network(fused_attention, False).eval()
    if compiled:
        net = torch.compile(net, options={"freezing": True})
    features = torch.randn(BATCH, FRAMES, BINS)

    def infer():
        with torch.no_grad() if compiled else torch.inference_mode():
            net(features).softmax(-1)
    return infer


def operations():
    """The operations in one window's matrix products at inference, without the masked ones."""
    weights = sum(p.numel() for p in network(False, False).parameters() if p.dim() > 1)
    attention = 2 * LAYERS * WIDTH * FRAMES * (FRAMES + 1)
    return 2 * (weights * FRAMES + attention)
